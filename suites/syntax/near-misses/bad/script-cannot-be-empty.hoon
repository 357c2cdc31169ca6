;script

==