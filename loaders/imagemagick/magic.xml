<?xml version="1.0" encoding="UTF-8"?>
<!-- From Lazuli: lets ImageMagick 6 know its pictures by content. -->
<magicmap>
  <magic name="LZP" offset="0" target="LazPaint\000\000\000\000"/>
  <magic name="CZ0" offset="0" target="CZ0\000"/>
  <magic name="CZ1" offset="0" target="CZ1\000"/>
  <magic name="CZ2" offset="0" target="CZ2\000"/>
  <magic name="CZ3" offset="0" target="CZ3\000"/>
  <magic name="CZ4" offset="0" target="CZ4\000"/>
  <magic name="CZ5" offset="0" target="CZ5\000"/>
</magicmap>
