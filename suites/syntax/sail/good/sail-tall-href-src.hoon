;div
  ;a/"/x": go
  ;img@"p.png";
==