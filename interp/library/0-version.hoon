::  0. The version, which is this core's payload.
|%
++  hoon-version  +
--
