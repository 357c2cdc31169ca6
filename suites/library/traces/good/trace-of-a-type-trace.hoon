=/  result  (mule |.((~(mint ut %noun) %noun (ream '~!([1 %a] b)'))))
?>  ?=(%| -.result)
(turn p.result |=(=tank (crip ~(ram re tank))))