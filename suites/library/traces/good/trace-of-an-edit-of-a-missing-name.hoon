=/  result  (mule |.((~(mint ut %noun) %noun (ream '=+([a=1 2] -(b 2))'))))
?>  ?=(%| -.result)
(turn p.result |=(=tank (crip ~(ram re tank))))