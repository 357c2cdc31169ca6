(wine:us [%beer 1])
