/// @file
/// All of axilb's public interface, but for the frame of the apps in axilb/app/, and the Range of their flags.
#pragma once

#include "axilb/accelerator.hpp"
#include "axilb/analysis.hpp"
#include "axilb/case.hpp"
#include "axilb/feature.hpp"
#include "axilb/fields.hpp"
#include "axilb/fits.hpp"
#include "axilb/history.hpp"
#include "axilb/io.hpp"
#include "axilb/measures.hpp"
#include "axilb/run.hpp"
#include "axilb/setup.hpp"
#include "axilb/solver.hpp"
#include "axilb/stage.hpp"
#include "axilb/theory.hpp"
#include "axilb/thread.hpp"
