#include "index/file_image.h"

#include <inttypes.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <zlib.h>

enum { FORMAT_VERSION = 1, WORD = sizeof(uint64_t) };

/* The header's words. A section's has its count above 8 bits for the size of a number. */
enum { MAGIC_WORD, VERSION_WORD, SIZE_WORD, PLACES_WORD, SECTION_WORDS };
enum { HEADER_BYTES = WORD * (SECTION_WORDS + COLEX_SECTIONS) };

static_assert(HEADER_BYTES % COLEX_LINE_BYTES == 0, "the bit vectors must begin a cache line");

static uint64_t header_word(const colex_image *image, size_t word)
{
    return colex_load_word(image->bytes + WORD * word);
}

static void set_header_word(const colex_image *image, size_t word, uint64_t value)
{
    colex_store_word(image->bytes + WORD * word, value);
}

static uint64_t section_bytes(colex_section_id id, uint64_t count, unsigned bits)
{
    if (id < COLEX_BIT_VECTORS)
        return colex_lines_for(count) * COLEX_LINE_BYTES;
    return (count * bits + 63) / 64 * WORD;
}

static uint64_t checksum(const colex_image *image)
{
    return crc32_z(0, image->bytes, image->size - WORD);
}

void colex_image_seal(const colex_image *image)
{
    colex_store_word(image->bytes + image->size - WORD, checksum(image));
}

void colex_image_parts_release(colex_image_parts *parts)
{
    for (colex_section_id id = 0; id < COLEX_SECTIONS; id++)
        colex_free(parts->sections[id].bytes);
}

static colex_status allocate(colex_context *context, size_t size, colex_image *image)
{
    uint8_t *const block = COLEX_NEW(context, uint8_t, size + COLEX_LINE_BYTES);
    if (!block)
        return COLEX_NO_MEMORY;
    *image = (colex_image){block + -(uintptr_t)block % COLEX_LINE_BYTES, size, block};
    return COLEX_OK;
}

colex_status colex_image_assemble(colex_context *context, const colex_image_parts *parts,
                                  colex_image *image)
{
    size_t ends[COLEX_SECTIONS + 1] = {HEADER_BYTES};
    for (colex_section_id id = 0; id < COLEX_SECTIONS; id++)
        ends[id + 1] = ends[id] + (size_t)section_bytes(id, parts->sections[id].count,
                                                        parts->sections[id].bits);
    COLEX_TRY(allocate(context, ends[COLEX_SECTIONS] + WORD, image));
    set_header_word(image, MAGIC_WORD, colex_load_word((const uint8_t *)COLEX_INDEX_MAGIC));
    set_header_word(image, VERSION_WORD, FORMAT_VERSION);
    set_header_word(image, SIZE_WORD, image->size);
    set_header_word(image, PLACES_WORD, parts->has_places ? parts->places + UINT64_C(1) : 0);
    for (colex_section_id id = 0; id < COLEX_SECTIONS; id++) {
        const colex_section *const section = &parts->sections[id];
        if (!section->count)
            continue;
        if (id < COLEX_BIT_VECTORS)
            colex_section_count_bits(section);
        set_header_word(image, SECTION_WORDS + id, section->count << 8 | section->bits);
        memcpy(image->bytes + ends[id], section->bytes, ends[id + 1] - ends[id]);
    }
    colex_image_seal(image);
    return COLEX_OK;
}

void colex_image_map(FILE *stream, colex_image *image)
{
    struct stat file;
    if (fileno(stream) < 0 || fstat(fileno(stream), &file) != 0 || !S_ISREG(file.st_mode) ||
        ftello(stream) != 0 || file.st_size < WORD || (uintmax_t)file.st_size > SIZE_MAX)
        return;
    void *const bytes = mmap(NULL, (size_t)file.st_size, PROT_READ, MAP_PRIVATE, fileno(stream), 0);
    if (bytes == MAP_FAILED)
        return;
    *image = (colex_image){bytes, (size_t)file.st_size, NULL};
    if (memcmp(bytes, COLEX_INDEX_MAGIC, WORD) != 0) /* it may yet be gzipped */
        colex_image_release(image);
}

colex_status colex_image_copy(colex_context *context, colex_span bytes, colex_image *image)
{
    COLEX_TRY(allocate(context, bytes.length, image));
    memcpy(image->bytes, bytes.data, bytes.length);
    return COLEX_OK;
}

void colex_image_release(colex_image *image)
{
    if (image->bytes && !image->block)
        (void)munmap(image->bytes, image->size);
    colex_free(image->block);
    *image = (colex_image){0};
}

/* ---- Checking ---- */

colex_status colex_refuse_damaged(colex_context *context)
{
    return colex_fail(context, COLEX_INVALID, "the index is damaged; build it again");
}

uint64_t colex_image_stated_size(colex_span beginning)
{
    static_assert(COLEX_INDEX_SIZE_BYTES == WORD * (SIZE_WORD + 1), "it must cover the size");
    const uint64_t least = HEADER_BYTES + WORD;
    if (beginning.length < COLEX_INDEX_SIZE_BYTES)
        return least;
    const uint8_t *const header = (const uint8_t *)beginning.data;
    const uint64_t version = colex_load_word(header + (size_t)WORD * VERSION_WORD);
    const uint64_t size = colex_load_word(header + (size_t)WORD * SIZE_WORD);
    return version == FORMAT_VERSION ? COLEX_MAX(size, least) : least;
}

static colex_status check_whole(colex_context *context, const colex_image *image)
{
    assert(image->size >= WORD && memcmp(image->bytes, COLEX_INDEX_MAGIC, WORD) == 0);
    if (image->size < HEADER_BYTES + WORD)
        return colex_fail(context, COLEX_INVALID, "the index is cut short, within its header");
    if (header_word(image, VERSION_WORD) != FORMAT_VERSION)
        return colex_fail(context, COLEX_INVALID,
                          "the index has version %" PRIu64 ", and this release reads version %d; "
                          "it is damaged, or needs a later colex",
                          header_word(image, VERSION_WORD), FORMAT_VERSION);
    const uint64_t stated_size = header_word(image, SIZE_WORD);
    if (image->size < stated_size)
        return colex_fail(context, COLEX_INVALID,
                          "the index has %zu bytes where its header says %" PRIu64 ", so it is cut "
                          "short or damaged; build it again",
                          image->size, stated_size);
    if (image->size > stated_size)
        return colex_fail(context, COLEX_INVALID,
                          "the index goes on past the %" PRIu64
                          " bytes that its header says, so it "
                          "is overlong or damaged; build it again",
                          stated_size);
    if (colex_load_word(image->bytes + image->size - WORD) != checksum(image))
        return colex_fail(context, COLEX_INVALID,
                          "the index is damaged, as its checksum shows; build it again");
    return COLEX_OK;
}

colex_status colex_image_check(colex_context *context, const colex_image *image,
                               colex_image_contents *contents)
{
    COLEX_TRY(check_whole(context, image));
    const uint64_t places = header_word(image, PLACES_WORD);
    bool sound = places <= COLEX_MOST_STATES + 1;
    contents->has_places = places > 0;
    contents->places = (colex_state)(places - contents->has_places);
    uint64_t at = HEADER_BYTES;
    for (colex_section_id id = 0; id < COLEX_SECTIONS && sound; id++) {
        const uint64_t word = header_word(image, SECTION_WORDS + id);
        const colex_packed section = {image->bytes + at, word >> 8, word & 0xFF};
        contents->sections[id] = section;
        at += section_bytes(id, section.count, section.bits);
        sound = at <= image->size - WORD && section.bits <= COLEX_MOST_PACKED_BITS &&
                (!section.count || (id >= COLEX_NAME_RUNS ? section.bits == 8 : section.bits > 0));
    }
    return sound && at == image->size - WORD ? COLEX_OK : colex_refuse_damaged(context);
}
