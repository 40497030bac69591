<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-frobscope">
    <comment>Frobscope document</comment>
    <sub-class-of type="application/json"/>
    <icon name="frobscope"/>
    <glob pattern="*.frobscope"/>
  </mime-type>
  <mime-type type="text/x-frobscope-lesson">
    <comment>Frobscope lesson</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.lesson"/>
  </mime-type>
</mime-info>
