#include "core/base/unicode.h"

namespace frobscope {

std::u32string decodeUtf8(std::string_view text) {
    std::u32string decoded;
    decoded.reserve(text.size());
    for (std::size_t i = 0; i < text.size();) {
        const auto lead = static_cast<unsigned char>(text[i++]);
        if (lead < 0x80) {
            decoded += lead;
            continue;
        }
        int missing = lead >= 0xf0 ? 3 : lead >= 0xe0 ? 2 : 1;
        char32_t character = lead & (0x3f >> missing);
        for (; missing > 0 && i < text.size() && (text[i] & 0xc0) == 0x80; --missing)
            character = character << 6 | (text[i++] & 0x3f);
        decoded += missing == 0 && lead >= 0xc2 && character <= 0x10ffff ? character : U'\ufffd';
    }
    return decoded;
}

std::string encodeUtf8(std::u32string_view text) {
    std::string encoded;
    for (const char32_t character : text) {
        const int trailing = character < 0x80 ? 0 : character < 0x800 ? 1 : character < 0x10000 ? 2 : 3;
        const unsigned lead = trailing == 0 ? 0 : 0xff80U >> trailing;
        encoded += static_cast<char>(lead | character >> 6 * trailing);
        for (int i = trailing - 1; i >= 0; --i)
            encoded += static_cast<char>(0x80 | (character >> 6 * i & 0x3f));
    }
    return encoded;
}

std::string abridged(std::string_view text, std::size_t most) {
    const std::u32string characters = decodeUtf8(text);
    if (characters.size() <= most)
        return encodeUtf8(characters);
    return encodeUtf8(characters.substr(0, most * 2 / 3) + U"…" + characters.substr(characters.size() - most / 4));
}

} // namespace frobscope
