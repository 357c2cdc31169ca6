::  +a.b$c|d%5: chained
::  +e
7