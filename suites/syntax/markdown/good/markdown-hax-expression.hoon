;>
run #(f a) now
