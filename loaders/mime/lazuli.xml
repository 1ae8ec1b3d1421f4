<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="image/x-lazpaint">
    <comment>LazPaint image</comment>
    <alias type="application/lzp"/>
    <glob pattern="*.lzp"/>
    <magic priority="60">
      <match type="string" offset="0" value="LazPaint\0\0\0\0"/>
      <!-- Old files have no magic. A layered one has two small sides and a fixed caption. -->
      <match type="string" offset="8" value="\x07\0\0\0Preview">
        <match type="big16" offset="2" value="0">
          <match type="big16" offset="6" value="0"/>
        </match>
      </match>
      <!-- One that is 256 wide starts like a TrueType font, whose bytes 6 and 7 are never 0. -->
      <match type="string" offset="0" value="\0\x01\0\0\0">
        <match type="big16" offset="6" value="0">
          <match type="big16" offset="10" value="0"/>
        </match>
      </match>
    </magic>
  </mime-type>
  <mime-type type="image/x-cz">
    <comment>LUCA System CZ image</comment>
    <!-- No *.cz: that is also the ending of Czech texts. -->
    <glob pattern="*.cz0"/>
    <glob pattern="*.cz1"/>
    <glob pattern="*.cz2"/>
    <glob pattern="*.cz3"/>
    <glob pattern="*.cz4"/>
    <glob pattern="*.cz5"/>
    <magic priority="60">
      <match type="string" offset="0" value="CZ0\0"/>
      <match type="string" offset="0" value="CZ1\0"/>
      <match type="string" offset="0" value="CZ2\0"/>
      <match type="string" offset="0" value="CZ3\0"/>
      <match type="string" offset="0" value="CZ4\0"/>
      <match type="string" offset="0" value="CZ5\0"/>
    </magic>
  </mime-type>
</mime-info>
