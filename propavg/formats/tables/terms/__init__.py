"""Terms as tables state them: in rows and columns beside the values."""
