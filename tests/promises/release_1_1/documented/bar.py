"""The seconds as a bar."""

CANVAS = "matrix"


def draw(matrix, now):
    for x in range(matrix.width * now.second // 60):
        matrix[x, matrix.height - 1] = 1
    return 1000
