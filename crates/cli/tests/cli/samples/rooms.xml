<?xml version="1.0" encoding="UTF-8"?>
<rooms updated="2025-10-13T09:00:00Z">
  <room name="East &amp; West" free="4" seats="30"/>
  <room name="Café"><free>2</free><seats>12</seats></room>
</rooms>
