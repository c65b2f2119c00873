"""``peermon serve``: the sandbox and the lessons. It stores nothing and reads no files."""
