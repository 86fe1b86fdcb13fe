/* For tests of screenshots: prints the colours of a rectangle of a PNG file, as RRGGBB, a row to a
 * line.
 *
 *     twinxt-pixels FILE LEFT TOP WIDTH HEIGHT */
#include <png.h>
#include <stdio.h>
#include <stdlib.h>

enum { CHANNELS = 3, LEFT = 0, TOP, WIDTH, HEIGHT, NUMBERS, DECIMAL = 10 };

static int refuse(const char *what, const char *why)
{
    fprintf(stderr, "twinxt-pixels: %s: %s\n", what, why);
    return 2;
}

static void print_rectangle(const png_byte *rgb, size_t stride, const unsigned long box[NUMBERS])
{
    for (size_t y = box[TOP]; y < box[TOP] + box[HEIGHT]; y++) {
        for (size_t x = 0; x < box[WIDTH]; x++) {
            const png_byte *pixel = rgb + y * stride + (box[LEFT] + x) * CHANNELS;
            printf("%02X%02X%02X%c", pixel[0], pixel[1], pixel[2], x + 1 < box[WIDTH] ? ' ' : '\n');
        }
    }
}

int main(int argc, char **argv)
{
    if (argc != 2 + NUMBERS)
        return refuse("usage", "FILE LEFT TOP WIDTH HEIGHT");
    unsigned long box[NUMBERS];
    for (int i = 0; i < NUMBERS; i++) {
        char *end = NULL;
        box[i] = strtoul(argv[2 + i], &end, DECIMAL);
        if (end == argv[2 + i] || *end != '\0' || box[i] > PNG_USER_WIDTH_MAX)
            return refuse(argv[2 + i], "this is no number of pixels");
    }

    png_image image = {.version = PNG_IMAGE_VERSION};
    if (!png_image_begin_read_from_file(&image, argv[1]))
        return refuse(argv[1], image.message);
    image.format = PNG_FORMAT_RGB;
    png_byte *rgb = malloc(PNG_IMAGE_SIZE(image));
    int status = 0;
    if (rgb == NULL || !png_image_finish_read(&image, NULL, rgb, 0, NULL))
        status = refuse(argv[1], rgb == NULL ? "it is too big" : image.message);
    else if (box[LEFT] + box[WIDTH] > image.width || box[TOP] + box[HEIGHT] > image.height)
        status = refuse(argv[1], "the rectangle does not lie within it");
    else
        print_rectangle(rgb, PNG_IMAGE_ROW_STRIDE(image), box);
    png_image_free(&image);
    free(rgb);
    return status;
}
