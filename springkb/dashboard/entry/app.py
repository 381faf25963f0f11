"""What `springkb app` hands to Streamlit. Alone here, as Streamlit puts its folder on the path."""

from springkb.dashboard import main

main()
