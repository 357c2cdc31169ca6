=/  result  (mule |.((~(mint ut %noun) %noun (ream '?=(_|.(1) .)'))))
?>  ?=(%| -.result)
(turn p.result |=(=tank (crip ~(ram re tank))))