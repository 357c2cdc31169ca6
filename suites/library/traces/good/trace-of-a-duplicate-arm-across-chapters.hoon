=/  result  (mule |.((~(mint ut %noun) %noun (ream '|%  +|  %b  ++  a  1  +|  %c  ++  a  2  --'))))
?>  ?=(%| -.result)
(turn p.result |=(=tank (crip ~(ram re tank))))