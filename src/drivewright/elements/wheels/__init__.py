"""What every gear wheel, pulley and sprocket has: a body on a hub, and a mass."""
