(most ace fail)
