"""The geometry pipeline: transform, light, clip and rasterise whole batches of primitives."""
