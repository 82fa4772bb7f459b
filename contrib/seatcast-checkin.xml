<!--
  For Task Scheduler. Set the folder or address below, and on each machine run, as an administrator:
  schtasks /create /tn "Seatcast check-in" /xml seatcast-checkin.xml
-->
<Task version="1.2" xmlns="http://schemas.microsoft.com/windows/2004/02/mit/task">
  <RegistrationInfo>
    <Description>Reports to Seatcast whether this machine is in use.</Description>
  </RegistrationInfo>
  <Triggers>
    <TimeTrigger>
      <Repetition>
        <Interval>PT5M</Interval>
      </Repetition>
      <StartBoundary>2026-01-01T00:00:00</StartBoundary>
    </TimeTrigger>
  </Triggers>
  <Principals>
    <!-- SYSTEM, which runs with nobody logged in, and reaches a share as the computer's account. -->
    <Principal id="System">
      <UserId>S-1-5-18</UserId>
    </Principal>
  </Principals>
  <Settings>
    <DisallowStartIfOnBatteries>false</DisallowStartIfOnBatteries>
    <StopIfGoingOnBatteries>false</StopIfGoingOnBatteries>
    <StartWhenAvailable>true</StartWhenAvailable>
    <ExecutionTimeLimit>PT4M</ExecutionTimeLimit>
  </Settings>
  <Actions Context="System">
    <Exec>
      <Command>"C:\Program Files\Seatcast\seatcast.exe"</Command>
      <Arguments>checkin --to \\files.example.edu\labs\checkins --details --jitter 60</Arguments>
    </Exec>
  </Actions>
</Task>
