<?xml version="1.0" encoding="UTF-8"?>
<domain ASID="64500">
  <info>
    <units><unit type="bandwidth" value="kbps"/><unit type="delay" value="µs"/></units>
  </info>
  <topology>
    <nodes>
      <node id="A"><location latitude="38.7" longitude="-9.1"/></node>
      <node id="B"><location latitude="41.1" longitude="-8.6"/></node>
    </nodes>
    <links>
      <link id="A-B"><from node="A" if="0"/><to node="B" if="0"/><bw>155000</bw><delay>1500</delay><srlgs><srlg>4</srlg></srlgs></link>
      <link id="B-A"><from node="B" if="0"/><to node="A" if="0"/></link>
      <link id="spare"><from node="A"/><to node="B"/><status>DOWN</status><bw>622000</bw></link>
    </links>
  </topology>
  <igp type="IS-IS">
    <links>
      <link id="A-B"><static><metric>10.0</metric><te-metric>3.0</te-metric><mrbw>155000.0</mrbw></static></link>
      <link id="B-A"><static><metric>20.0</metric><mrbw>34000.0</mrbw><mbw>34000.0</mbw></static></link>
    </links>
  </igp>
</domain>
