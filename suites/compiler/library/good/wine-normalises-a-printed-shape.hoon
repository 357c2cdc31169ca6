`*`(wine:us [%plot %noun [%mato %ud] ~])
