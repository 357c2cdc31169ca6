;div
    a
  ==