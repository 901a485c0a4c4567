"""What outlasts a power cut: the journal in nvm, and the drive."""
