<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-nestwright-nest">
    <comment>Nestwright job</comment>
    <icon name="nestwright"/>
    <glob pattern="*.nest"/>
  </mime-type>
</mime-info>
