<?xml version="1.0" encoding="UTF-8"?>
<TrafficMatrixFile>
  <info><date>2005-01-01T00:15:00</date></info>
  <IntraTM ASID="64500">
    <src id="A"><dst id="B">12500.5</dst></src>
    <src id="B"><dst id="A">1000</dst></src>
  </IntraTM>
</TrafficMatrixFile>
