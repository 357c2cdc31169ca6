=/  result  (mule |.((~(mint ut %noun) %noun (ream '=+(|.(1) $.-(- 1))'))))
?>  ?=(%| -.result)
(turn p.result |=(=tank (crip ~(ram re tank))))