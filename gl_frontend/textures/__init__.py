"""Textures of one to four dimensions: their objects, their images, and how fragments use them."""
