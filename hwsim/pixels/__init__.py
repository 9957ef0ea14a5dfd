"""The pixel pipeline on whole arrays: unpack, transfer, zoom, fragment operations, and the way back."""
