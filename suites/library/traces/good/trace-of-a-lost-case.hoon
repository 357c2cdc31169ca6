=/  result  (mule |.((~(mint ut %noun) %noun (ream '=+(a=`@ux`1 ?-(a %0x1 2))'))))
?>  ?=(%| -.result)
(turn p.result |=(=tank (crip ~(ram re tank))))