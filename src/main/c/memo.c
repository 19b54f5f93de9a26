#include "memo.h"

#include "utils/memutils.h"

#define BUCKETS 1024
#define HASH_SAMPLES 8
#define MOST_BYTES (64 * 1024 * 1024)

typedef struct Entry {
  struct Entry *next;
  uint32 hash;
  Field image;
  Field key;
  void *value;
} Entry;

struct Memo {
  MemoryContext entries;
  Entry *first;
  Entry **buckets; /* made when a second entry appears */
};

static Memo empty_memo(MemoryContext parent) {
  return (Memo){AllocSetContextCreate(parent, "Cutpoint memo", ALLOCSET_DEFAULT_SIZES)};
}

Memo *memo_new(MemoryContext context) {
  Memo *memo = MemoryContextAlloc(context, sizeof *memo);

  *memo = empty_memo(context);
  return memo;
}

/* A few words from all over the bytes tell nearly all models and sketches apart. */
static uint32 sample_hash(Field bytes) {
  uint64 hash = bytes.size;

  for (int i = 1; i <= HASH_SAMPLES && bytes.size >= sizeof(uint64); i++) {
    uint64 word;

    memcpy(&word, bytes.data + (bytes.size - sizeof word) * i / HASH_SAMPLES, sizeof word);
    hash = (hash ^ word ^ (hash >> 32)) * UINT64CONST(0x9E3779B97F4A7C15);
  }
  return hash >> 32;
}

static uint32 hash_of(Field image, Field key) {
  return 31 * sample_hash(image) + sample_hash(key);
}

static void file_entry(Memo *memo, Entry *entry) {
  entry->next = memo->buckets[entry->hash % BUCKETS];
  memo->buckets[entry->hash % BUCKETS] = entry;
}

void *memo_find(const Memo *memo, Field image, Field key) {
  uint32 hash = memo->buckets ? hash_of(image, key) : 0;

  for (Entry *entry = memo->buckets ? memo->buckets[hash % BUCKETS] : memo->first; entry;
       entry = entry->next) {
    if ((memo->buckets == NULL || entry->hash == hash) && fields_equal(entry->key, key) &&
        fields_equal(entry->image, image)) {
      return entry->value;
    }
  }
  return NULL;
}

MemoryContext memo_room(Memo *memo) {
  if (MemoryContextMemAllocated(memo->entries, false) > MOST_BYTES) {
    MemoryContext full = memo->entries;

    *memo = empty_memo(MemoryContextGetParent(full));
    MemoryContextSetParent(full, CurrentMemoryContext);
  }
  return memo->entries;
}

void memo_add(Memo *memo, Field image, Field key, void *value) {
  Entry *entry = MemoryContextAlloc(memo->entries, sizeof *entry);

  *entry = (Entry){.hash = hash_of(image, key),
                   .image = copy_field(memo->entries, image),
                   .key = copy_field(memo->entries, key),
                   .value = value};
  if (memo->first == NULL) {
    memo->first = entry;
    return;
  }
  if (memo->buckets == NULL) {
    memo->buckets = MemoryContextAllocZero(memo->entries, BUCKETS * sizeof(Entry *));
    file_entry(memo, memo->first);
  }
  file_entry(memo, entry);
}
