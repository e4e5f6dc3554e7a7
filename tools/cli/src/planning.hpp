// The commands that read tables of their own beside the network.
#pragma once

#include "session.hpp"

namespace isthmus::cli {

Status rank_outages(Session& session);
Status choose_repairs(Session& session);
Status write_report(Session& session);

}  // namespace isthmus::cli
