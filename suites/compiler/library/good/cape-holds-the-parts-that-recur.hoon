`*`(cape:us [[1 %noun] ~ ~] %stop 1)
