"""What an instance may demand beyond its values, and whether all of that can hold."""
