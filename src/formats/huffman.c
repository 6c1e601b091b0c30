#include "formats/huffman.h"

#include <stdlib.h>

const uint8_t hc_deflate_header_order[HC_DEFLATE_HEADER_SYMBOLS] = {
    16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15};

typedef struct node {
    uint32_t weight;
    int symbol, parent, depth;
} node;

static int compare_nodes(const void *a, const void *b) {
    const node *left = a;
    const node *right = b;
    if (left->weight != right->weight) {
        return left->weight < right->weight ? -1 : 1;
    }
    return left->symbol - right->symbol;
}

/* Huffman's algorithm: joins the two lightest nodes until one is left. Leaves are sorted and
 * joins come out sorted, so the lightest is always first in one of those two queues, and no heap
 * is needed. Returns the tree's depth, which is that of the lightest leaf. */
static int grow_tree(node *nodes, int leaves) {
    int next_leaf = 0;
    int next_join = leaves;
    const int root = 2 * leaves - 2;
    for (int join = leaves; join <= root; join++) {
        nodes[join] = (node){0};
        for (int side = 0; side < 2; side++) {
            const bool leaf =
                next_leaf < leaves &&
                (next_join == join || nodes[next_leaf].weight <= nodes[next_join].weight);
            node *child = &nodes[leaf ? next_leaf++ : next_join++];
            child->parent = join;
            nodes[join].weight += child->weight;
        }
    }
    for (int i = root - 1; i >= 0; i--) {
        nodes[i].depth = nodes[nodes[i].parent].depth + 1;
    }
    return nodes[0].depth;
}

void hc_huffman_lengths(const uint32_t *frequencies, int count, int max_bits, uint8_t *lengths) {
    node nodes[2 * HC_HUFFMAN_MAX_SYMBOLS];
    int leaves = 0;
    for (int symbol = 0; symbol < count; symbol++) {
        lengths[symbol] = 0;
        /* A complete code needs two symbols, used or not. */
        if (frequencies[symbol] > 0 || count - symbol <= 2 - leaves) {
            nodes[leaves++] = (node){.weight = frequencies[symbol], .symbol = symbol};
        }
    }
    qsort(nodes, (size_t)leaves, sizeof *nodes, compare_nodes);
    /* Evener weights make a shallower tree, so halve them until it fits. Unlike package-merge
     * this is not optimal, but it is short, and it keeps the leaves in order. */
    while (leaves > 1 && grow_tree(nodes, leaves) > max_bits) {
        for (int i = 0; i < leaves; i++) {
            nodes[i].weight = nodes[i].weight / 2 + 1;
        }
    }
    for (int i = 0; i < leaves; i++) {
        lengths[nodes[i].symbol] = (uint8_t)nodes[i].depth;
    }
}

/* Deflate packs bits from the lowest up, but sends a code's highest bit first. */
static uint16_t reverse_bits(uint32_t code, int bits) {
    uint32_t reversed = 0;
    for (int i = 0; i < bits; i++) {
        reversed = reversed << 1 | (code >> i & 1);
    }
    return (uint16_t)reversed;
}

/* RFC 1951, 3.2.2: codes of one length are consecutive numbers in the order of their symbols,
 * and each length starts at twice where the one before it ended. Running out of numbers means
 * that the lengths break Kraft's inequality. */
bool hc_huffman_codes(const uint8_t *lengths, int count, uint16_t *codes) {
    uint32_t of_length[HC_HUFFMAN_MAX_BITS + 1] = {0};
    for (int symbol = 0; symbol < count; symbol++) {
        of_length[lengths[symbol]]++;
    }
    uint32_t next[HC_HUFFMAN_MAX_BITS + 1] = {0};
    for (int bits = 2; bits <= HC_HUFFMAN_MAX_BITS; bits++) {
        next[bits] = (next[bits - 1] + of_length[bits - 1]) << 1;
    }
    if (next[HC_HUFFMAN_MAX_BITS] + of_length[HC_HUFFMAN_MAX_BITS] > 1u << HC_HUFFMAN_MAX_BITS) {
        return false;
    }
    for (int symbol = 0; symbol < count; symbol++) {
        codes[symbol] = reverse_bits(next[lengths[symbol]]++, lengths[symbol]);
    }
    return true;
}
