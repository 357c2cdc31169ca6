;>
hello world
