<!--
  For Task Scheduler. Set the paths below, and on one machine run, as an administrator:
  schtasks /create /tn "Seatcast import" /xml seatcast-import.xml
-->
<Task version="1.2" xmlns="http://schemas.microsoft.com/windows/2004/02/mit/task">
  <RegistrationInfo>
    <Description>Rewrites Seatcast's feed, after each round of check-ins.</Description>
  </RegistrationInfo>
  <Triggers>
    <TimeTrigger>
      <Repetition>
        <Interval>PT5M</Interval>
      </Repetition>
      <StartBoundary>2026-01-01T00:02:00</StartBoundary>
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
      <Arguments>import \\files.example.edu\labs\checkins --site "C:\Program Files\Seatcast\site.toml" --out C:\inetpub\wwwroot\seatcast\feed.json --quiet</Arguments>
    </Exec>
  </Actions>
</Task>
