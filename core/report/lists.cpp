// The lists that reports are made of, compiled once instead of in every task and view.

#include "core/report/report.h"

template class std::vector<frobscope::report::Text>;
template class std::vector<frobscope::report::Fact>;
template class std::vector<frobscope::report::Cell>;
template class std::vector<frobscope::report::Row>;
template class std::vector<frobscope::report::Block>;
template class std::vector<frobscope::report::Mark>;
template class std::vector<frobscope::report::Series>;
template class std::vector<frobscope::report::HeatMap::Tile>;
template class std::vector<frobscope::report::Diagram::Node>;
template class std::vector<frobscope::report::Diagram::LegendEntry>;
template class std::vector<frobscope::report::Frame>;
template class std::vector<frobscope::report::Aspect>;
template class std::vector<frobscope::report::Figure>;
template class std::vector<frobscope::report::Link>;
template class std::vector<frobscope::report::Section>;
