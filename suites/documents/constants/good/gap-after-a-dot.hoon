0wa.
  bcdef.  ghijk