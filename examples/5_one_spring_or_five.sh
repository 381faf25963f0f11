# One big compression spring against five small ones: the case study of Saerens et al.
# Stock springs are rated for a static load with no margin, so this asks for the same.
springkb parallel helical-compression --force 1021 --stroke 54 --cycles 1000 --safety-factor 1 --set arrangement=ring --up-to 5
springkb parallel helical-compression --force 1021 --stroke 54 --cycles 1000 --safety-factor 1 --set arrangement=nested --up-to 3
