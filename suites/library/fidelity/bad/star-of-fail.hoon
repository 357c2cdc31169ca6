(star fail)
