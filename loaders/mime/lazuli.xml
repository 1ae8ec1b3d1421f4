<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="image/x-lazpaint">
    <comment>LazPaint image</comment>
    <acronym>LZP</acronym>
    <expanded-acronym>LazPaint</expanded-acronym>
    <!-- LazPaint's own packages register this name. -->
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
      <!-- One that is 256 wide, and a multiple of that high, starts like a TrueType font, whose
           bytes 6 and 7 are never 0. Plain numbers start so too, so what follows must make sense. -->
      <match type="string" offset="0" value="\0\x01\0\0\0\0\0\0\0\0\0\0" mask="0xffffffffff00ffff00ffffff">
        <!-- A caption that starts with two bytes of text -->
        <match type="big16" offset="12" value="0x4040" mask="0x4040"/>
        <match type="big16" offset="12" value="0x4020" mask="0x4020"/>
        <match type="big16" offset="12" value="0x2020" mask="0xe020"/>
        <match type="big16" offset="12" value="0xc080" mask="0xc0c0"/>
        <!-- No caption, then a rectangle and a line order; and some bit of the height is set. -->
        <match type="string" offset="8" value="\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0"
               mask="0xffffffff00feffff0000ffff00feffff0000fffffeffffff">
          <match type="byte" offset="5" value="1" mask="1"/>
          <match type="byte" offset="5" value="2" mask="2"/>
          <match type="byte" offset="5" value="4" mask="4"/>
          <match type="byte" offset="5" value="8" mask="8"/>
          <match type="byte" offset="5" value="16" mask="16"/>
          <match type="byte" offset="5" value="32" mask="32"/>
          <match type="byte" offset="5" value="64" mask="64"/>
          <match type="byte" offset="5" value="128" mask="128"/>
        </match>
      </match>
    </magic>
  </mime-type>
  <mime-type type="image/x-cz">
    <comment>LUCA System CZ image</comment>
    <acronym>CZ</acronym>
    <expanded-acronym>LUCA System CZ</expanded-acronym>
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
