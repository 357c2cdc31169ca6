;>
a

        verse one
        verse two
