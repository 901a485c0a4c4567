"""DotStar rings."""
