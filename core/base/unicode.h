#pragma once

#include <string>
#include <string_view>

namespace frobscope {

/// Malformed bytes become U+FFFD.
std::u32string decodeUtf8(std::string_view text);
std::string encodeUtf8(std::u32string_view text);

/// `text`, with its middle cut out if it has more than `most` characters. For quoting input in messages.
std::string abridged(std::string_view text, std::size_t most = 60);

} // namespace frobscope
