"""The dashboard: `streamlit run app.py`."""

from springkb.dashboard import main

main()
