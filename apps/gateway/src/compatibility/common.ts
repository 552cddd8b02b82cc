import type { ParameterGroup, RefusedParameters } from './parameter-table';

/* This file defines the parameters that GitLab documents for several kinds of resource. */

export const CUSTOM_ATTRIBUTE_FILTER: RefusedParameters = {
  names: ['custom_attributes'],
  because: 'Canopy has no custom attributes',
};

export const WITH_CUSTOM_ATTRIBUTES: ParameterGroup = {
  names: ['with_custom_attributes'],
  because: 'Canopy has no custom attributes to add to the response',
};

export const STATISTICS: ParameterGroup = {
  names: ['statistics'],
  because: 'Canopy has no repositories, and so no sizes to add to the response',
};

export const COMPUTE_QUOTAS: ParameterGroup = {
  names: ['shared_runners_minutes_limit', 'extra_shared_runners_minutes_limit'],
  because: 'Canopy runs no pipelines',
};
