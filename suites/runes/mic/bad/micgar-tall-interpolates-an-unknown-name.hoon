;>
  some {missing} text
