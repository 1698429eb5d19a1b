/* The threads of a search, each of which takes turns at the portfolio's strategies. */
#pragma once

#include "width/search/portfolio.h"

/* Searches until the query is settled, the context stops it, or every complete strategy has run out
 * of memory. The search's bounds and its witness are sound whatever the status. */
colex_status colex_run_strategies(colex_context *context, colex_search *search,
                                  const colex_strategy_portfolio *portfolio);
