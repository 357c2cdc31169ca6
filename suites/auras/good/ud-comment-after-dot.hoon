7.  :: thousands
  001