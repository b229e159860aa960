"""The review pages: each module prepares what one group of templates shows."""
