;>
  one
  more

  two
